/** A copy of a map without the keys whose value is nil, or the map itself if it has none. */
export function withoutNilKeys<Fields extends object>(
  fields: Fields,
  isOptional: (key: string) => boolean = () => true,
): Fields {
  if (!Object.values(fields).includes(null)) return fields;
  return Object.fromEntries(
    Object.entries(fields).filter(([key, value]) => value !== null || !isOptional(key)),
  ) as Fields;
}

/** Whether a value is a map, and not an array or binary data. */
export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}
