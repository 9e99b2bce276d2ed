/* global native */
export default Object.freeze({
  set(callback, ms, period) {
    return native("host_timer_set").call(this, callback, ms, period);
  },
  repeat(callback, ms) {
    return this.set(callback, ms, ms);
  },
  schedule(id, ms, period) {
    return native("host_timer_schedule").call(this, id, ms, period);
  },
  clear(id) {
    return native("host_timer_clear").call(this, id);
  },
  delay(ms) {
    return native("host_timer_delay").call(this, ms);
  },
});
