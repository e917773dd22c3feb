/** Long work calls this several times a second. It throws a `Refusal` to end the work, as on a timeout. */
export type Monitor = (stage: string, fraction?: number) => void;

export const unmonitored: Monitor = () => {};
