/** The object behind each `fake()`. A proxy has none of a built-in's content, so the object is printed in its place. */
export const realObjects = new WeakMap<object, object>();
