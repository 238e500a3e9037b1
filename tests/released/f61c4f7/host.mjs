/** @param {string} sku */
export const stock = (sku) => (sku === "pen" ? 5 : null);
