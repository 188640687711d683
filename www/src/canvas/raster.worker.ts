import { type Network, rasterise, type View } from "./raster";

/** Only the parts of the network that changed are sent. */
export interface RasterRequest {
  changes: Partial<Network>;
  view: View;
}

const network: Network = { positions: new Float64Array(), links: new Uint32Array(), kinds: new Uint8Array() };

self.onmessage = ({ data }: MessageEvent<RasterRequest>): void => {
  const image = rasterise(Object.assign(network, data.changes), data.view);
  self.postMessage(image, { transfer: [image.data.buffer] });
};
