export const post = (entry) => `posted ${entry}`;
export const balance = () => 100;
