/* global native */
export default Object.freeze({
  get microseconds() {
    return native("host_microseconds").call(this);
  },
});
