/** The message that a function throws, with file names bare so that it reads the same from any working directory. */
export function messageOf(run) {
  try {
    run();
  } catch (error) {
    return error.message.replace(/[\w./-]*\/([\w.-]+\.ts)/g, "$1");
  }
  throw new Error("nothing was thrown");
}
