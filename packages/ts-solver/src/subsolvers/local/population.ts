import { type Incumbent, isBetter, type Program } from "@scree/core-model/backend";
import { distance } from "./breeding.js";

/** More members keep more variety, and take more rounds to fill and to improve. */
const SIZE = 6;

/** Good assignments that differ from each other, best first. */
export class Population {
  readonly members: Incumbent[] = [];

  constructor(private readonly program: Program) {}

  get full(): boolean {
    return this.members.length >= SIZE;
  }

  /** Takes a candidate in place of a worse member within `radius` of it, or else of the worst. Gives its rank, or −1. */
  admit(candidate: Incumbent, radius: number): number {
    const { members, program } = this;
    const isNear = (member: Incumbent): boolean => distance(program, member.assignment, candidate.assignment) <= radius;
    let rank = 0;
    for (; rank < members.length && !isBetter(candidate, members[rank]); rank++) {
      // An assignment with exactly the same objectives is most likely a symmetric copy of the member.
      if (!isBetter(members[rank], candidate) || isNear(members[rank])) return -1;
    }
    if (rank === SIZE) return -1;
    const near = members.findIndex((member, index) => index >= rank && isNear(member));
    if (near >= 0) members.splice(near, 1);
    else if (this.full) members.pop();
    members.splice(rank, 0, candidate);
    return rank;
  }
}
