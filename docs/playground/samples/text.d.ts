// The build inlines a sample as its text.
declare module '*.csv' {
  const text: string;
  export default text;
}
