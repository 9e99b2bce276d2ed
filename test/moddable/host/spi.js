/* global Native, native */
export default class SPI extends Native("host_forget") {
  constructor(options) {
    super();
    native("host_spi_open").call(this, options);
  }

  write(bytes) {
    return native("host_spi_write").call(this, bytes);
  }

  flush(deselect) {
    return native("host_spi_flush").call(this, deselect);
  }
}
