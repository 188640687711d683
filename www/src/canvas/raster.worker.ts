import { type RasterNetwork, type RasterView, rasterise } from "./raster";
/** Only the parts of the network that changed are sent. */
export interface RasterRequest {
  changes: Partial<RasterNetwork>;
  view: RasterView;
}

const network: RasterNetwork = {
  positions: new Float64Array(),
  links: new Uint32Array(),
  kinds: new Uint8Array(),
};

self.onmessage = ({ data }: MessageEvent<RasterRequest>): void => {
  const image = rasterise(Object.assign(network, data.changes), data.view);
  self.postMessage(image, { transfer: [image.data.buffer] });
};
