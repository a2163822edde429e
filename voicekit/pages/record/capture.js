// Runs in the browser's audio thread, and hands each channel's samples to the page untouched.

registerProcessor("capture", class extends AudioWorkletProcessor {
  process([channels]) {
    if (channels.length) this.port.postMessage(channels);
    return true;
  }
});
