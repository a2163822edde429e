// A row's sound: its samples, its spectrogram, and playing it. Times are those of the recording.

async function samplesOf(row, from, to) {
  const [first, last] = [from, to].map((time) => Math.round((time - row.start) * RUN.rate));
  const samples = new Float32Array(Math.max(last - first, 1));
  const size = RUN.chunkSamples;
  const end = Math.min(last, Math.floor((row.end - row.start) * RUN.rate) - 1);
  for (let chunk = Math.floor(Math.max(first, 0) / size); chunk * size < end; chunk++) {
    const part = await chunkOf(row, chunk);
    const offset = chunk * size - first;
    samples.set(part.subarray(Math.max(-offset, 0), samples.length - offset), Math.max(offset, 0));
  }
  return samples;
}

const FFT_SIZE = 256;
const WINDOW = 112; // 7 ms: a wide-band picture, which shows formants and releases
const RANGE_DB = 55;
const HANN = Float32Array.from({ length: WINDOW }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / WINDOW) ** 2);
const [COSINES, SINES] = [Math.cos, Math.sin].map((wave) =>
  Float32Array.from({ length: FFT_SIZE / 2 }, (_, i) => wave((-2 * Math.PI * i) / FFT_SIZE)));
const BIT_REVERSED = Uint16Array.from({ length: FFT_SIZE }, (_, i) =>
  parseInt([...(i + FFT_SIZE).toString(2).slice(1)].reverse().join(""), 2));

/** In place, on input in bit-reversed order. */
function fft(real, imaginary) {
  for (let half = 1; half < FFT_SIZE; half *= 2) {
    for (let k = 0; k < half; k++) {
      const turn = (k * FFT_SIZE) / (2 * half);
      for (let a = k, b = k + half; a < FFT_SIZE; a += 2 * half, b += 2 * half) {
        const x = real[b] * COSINES[turn] - imaginary[b] * SINES[turn];
        const y = real[b] * SINES[turn] + imaginary[b] * COSINES[turn];
        real[b] = real[a] - x;
        imaginary[b] = imaginary[a] - y;
        real[a] += x;
        imaginary[a] += y;
      }
    }
  }
}

function drawSpectrogram(canvas, samples) {
  const width = clamp(Math.round(canvas.clientWidth * devicePixelRatio), 1, 2400);
  const height = FFT_SIZE / 2;
  const power = new Float32Array(width * height);
  const real = new Float32Array(FFT_SIZE);
  const imaginary = new Float32Array(FFT_SIZE);
  // A column averages several windows, or pitch pulses would beat against the pixels.
  const step = samples.length / width;
  const windows = clamp(Math.ceil(step / 24), 1, 4);
  for (let frame = 0; frame < width * windows; frame++) {
    const first = Math.round(((frame + 0.5) * step) / windows - WINDOW / 2);
    real.fill(0);
    imaginary.fill(0);
    for (let i = Math.max(0, 1 - first); i < WINDOW && first + i < samples.length; i++) {
      real[BIT_REVERSED[i]] = HANN[i] * (samples[first + i] - 0.97 * samples[first + i - 1]);
    }
    fft(real, imaginary);
    const column = Math.floor(frame / windows);
    for (let bin = 0; bin < height; bin++) {
      power[(height - 1 - bin) * width + column] += (real[bin] ** 2 + imaginary[bin] ** 2) / windows;
    }
  }
  // The floor keeps a view of silence from being drawn as dark as speech.
  const loudest = power.reduce((most, value) => Math.max(most, value), 1);
  const image = new ImageData(width, height);
  for (let i = 0; i < power.length; i++) {
    const level = clamp(1 + (10 * Math.log10(power[i] / loudest + 1e-12)) / RANGE_DB, 0, 1) ** 1.3;
    image.data[4 * i] = 255 - 255 * level;
    image.data[4 * i + 1] = 255 - 248 * level;
    image.data[4 * i + 2] = 255 - 228 * level;
    image.data[4 * i + 3] = 255;
  }
  Object.assign(canvas, { width, height });
  canvas.getContext("2d").putImageData(image, 0, 0);
}

const BUFFER_SECONDS = 10;
let audio = null;
let playing = null;

function stopPlaying() {
  playing?.sources.forEach((source) => source.stop());
  playing = null;
}

/** Where playing has got to, or null if nothing plays. */
function playingAt() {
  if (!playing) return null;
  const time = playing.from + Math.max(audio.currentTime - (playing.began ?? Infinity), 0);
  if (time >= playing.to) playing = null;
  return playing && time;
}

/** A buffer at a time, so that an hour starts as quickly as a word. */
async function play(row, from, to) {
  stopPlaying();
  audio ??= new AudioContext({ sampleRate: RUN.rate });
  audio.resume();
  const mine = (playing = { from, to, sources: [] });
  for (let start = from; start < to; start += BUFFER_SECONDS) {
    const samples = await samplesOf(row, start, Math.min(start + BUFFER_SECONDS, to));
    if (playing !== mine) return;
    const buffer = audio.createBuffer(1, samples.length, RUN.rate);
    buffer.copyToChannel(samples, 0);
    const source = new AudioBufferSourceNode(audio, { buffer });
    source.connect(audio.destination);
    mine.began ??= audio.currentTime + 0.03;
    const due = mine.began + start - from;
    source.start(due);
    mine.sources = [...mine.sources.slice(-2), source];
    await new Promise((resume) => setTimeout(resume, 1000 * (due - audio.currentTime)));
  }
}
