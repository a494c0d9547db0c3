import { Inflate, Z_BUF_ERROR } from "pako";
import { InputError } from "./errors.js";

/** Deflate cannot pack tighter than this. */
const MAX_RATIO = 1032;

/** Content up to this size is kept while it is measured. That saves a second pass, and wastes this much on a larger file. */
const KEPT_BYTES = 16_000_000;

/** Hands over the content piece by piece. pako checks each member's CRC, so damage cannot pass as other numbers. */
function inflate(packed: Uint8Array, fileName: string, take: (piece: Uint8Array) => void): void {
  const stream = new Inflate();
  stream.onData = take;
  stream.push(packed, true);
  if (stream.err === Z_BUF_ERROR) throw new InputError("the gzip file is cut short", fileName);
  if (stream.err) throw new InputError(`the gzip file is damaged (${stream.msg})`, fileName);
}

/** Unpacks a gzip file. A large one is measured first, so that content over the limit never takes memory. */
export function gunzip(packed: Uint8Array, fileName: string, limit: number): Uint8Array {
  const tooLarge = `unpacks to more than the limit of ${limit / 1e6} MB`;
  // A whole file ends with its size, which spares the measuring. One that is cut short ends with any number.
  const stated = packed.subarray(-4).reduceRight((size, byte) => 256 * size + byte, 0);
  if (stated > limit && stated <= MAX_RATIO * packed.length)
    throw new InputError(`the gzip file ${tooLarge}, or is cut short`, fileName);

  let size = 0;
  const pieces: Uint8Array[] = [];
  inflate(packed, fileName, (piece) => {
    size += piece.length;
    if (size <= KEPT_BYTES) pieces.push(piece);
    if (size > limit) throw new InputError(`the gzip file ${tooLarge}`, fileName);
  });
  const content = new Uint8Array(size);
  let filled = 0;
  const append = (piece: Uint8Array): void => {
    content.set(piece, filled);
    filled += piece.length;
  };
  if (size <= KEPT_BYTES) pieces.forEach(append);
  else inflate(packed, fileName, append);
  return content;
}
