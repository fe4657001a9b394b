export const fromDb = (decibels: number): number => 10 ** (decibels / 10);
