/** An uploaded font. It is in effect for as long as it is among a scope's `fonts`. */
export interface Font {
  readonly families: string[];
  /** Its size once unpacked. */
  readonly bytes: number;
  readonly sfnt: Uint8Array;
  readonly digest: string;
  dispose(): void;
}
