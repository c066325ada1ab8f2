/** The context's name, by which its handlers ask for its read models. */
export const CATALOG = 'catalog';
