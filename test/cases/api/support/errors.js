/** The message of what `work` throws. */
export function messageOf(work) {
  try {
    work();
  } catch (error) {
    return error.message;
  }
  throw new Error('Nothing was thrown.');
}

export const lines = (...each) => each.join('\n');
