// `node scripts/image-packages.js [gpu]` prints the Debian packages of the container image.
import { packageNames, systemPackages } from '../dist/protocol/internal/system-packages.js';

// Only GSK's GPU renderers need these, and they would double the image's size.
const gpuOnly = ['Weston', 'Mesa (Vulkan)'];

const rows = systemPackages.filter(
  ({ need, name }) => ['core', 'feature'].includes(need) && gpuOnly.includes(name) === (process.argv[2] === 'gpu'),
);
console.log(packageNames(rows, 'apt').join(' '));
