/** The name of this build's cache. Two copies of the site on one host keep apart. */

export const family = `gauss-tutor ${new URL(".", location.href).pathname} `;
export const cacheName = family + BUILD.version;
