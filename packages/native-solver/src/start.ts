import type { Collection, Program } from "@scree/core-model/backend";

const isIndex = (value: number, end: number): boolean => Number.isInteger(value) && value >= 0 && value < end;
const differ = (values: readonly number[]): boolean => new Set(values).size === values.length;

/** Throws unless a program's start has the properties that the engine's moves keep, and therefore rely on. */
export function checkStart(program: Program, subject = "the program is damaged: its start"): void {
  const { start, variables, tables, groups, collections, families } = program;
  const expect = (holds: boolean, what: string, index: number): void => {
    if (!holds) throw new TypeError(`${subject} does not fit ${what} ${index}`);
  };
  for (const [index, slot] of variables.slot.entries()) {
    const value = start[slot];
    const listed = tables[variables.values[index]]?.data;
    const allowed = listed ? listed.includes(value) : variables.continuous[index] === 1 || Number.isInteger(value);
    expect(allowed && value >= variables.min[index] && value <= variables.max[index], "variable", index);
  }
  for (const [index, group] of groups.entries()) {
    const held = Float64Array.from(group.variables, (variable) => start[variables.slot[variable]]).sort();
    const matched = group.values.reduce((count, value) => count + Number(held[count] === value), 0);
    expect(matched === held.length, "group", index);
  }
  const elementsOf = ({ slot }: Collection): number[] => Array.from(start.subarray(slot + 1, slot + 1 + start[slot]));
  for (const [index, collection] of collections.entries()) {
    const { slot, size, minCount, maxCount } = collection;
    const elements = elementsOf(collection);
    const counted = isIndex(start[slot], maxCount + 1) && start[slot] >= minCount;
    expect(counted && differ(elements) && elements.every((value) => isIndex(value, size)), "collection", index);
  }
  for (const [index, family] of families.entries()) {
    const members = Array.from(family.collections, (member) => collections[member]);
    const elements = members.flatMap(elementsOf);
    expect(differ(elements) && (!family.covering || elements.length === members[0].size), "family", index);
  }
}
