/** Lets the page draw and take input, for at least `milliseconds`. */
export const pause = (milliseconds = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));
