declare module 'unix-crypt-td-js' {
  export default function unixCrypt(password: number[], salt: string): string;
}
