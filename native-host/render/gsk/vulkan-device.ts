import koffi from 'koffi';
import type { Pointer } from '../../bindings/bind.js';
import { deviceProperties, instanceCreateInfo, queueFlags, structureTypes, vulkan } from '../../bindings/vulkan.js';

/** The whole of a VkPhysicalDeviceProperties, which Vulkan 1.0 fixed. */
const PROPERTIES_BYTES = 824;
/** A VkQueueFamilyProperties is this many words, and its flags are the first. */
const FAMILY_WORDS = 6;
/** Room for more devices, or queue families, than a machine has. */
const MAX_COUNT = 64;

function canDraw(device: Pointer): boolean {
  const families = new Uint32Array(MAX_COUNT * FAMILY_WORDS);
  vulkan.vkGetPhysicalDeviceQueueFamilyProperties(device, Uint32Array.of(MAX_COUNT), families);
  return families.some((word, index) => index % FAMILY_WORDS === 0 && word & queueFlags['graphics-bit']);
}

/** GDK does not tell which Vulkan device it uses, so this follows its rule: the first with a graphics queue. */
export function vulkanDeviceName(): string | undefined {
  const createInfo = new Uint32Array(instanceCreateInfo.size / 4);
  createInfo[0] = structureTypes['instance-create-info'];
  const instance = new BigUint64Array(1);
  if (vulkan.vkCreateInstance(createInfo, null, instance) < 0) return undefined;
  try {
    const [count, devices] = [Uint32Array.of(MAX_COUNT), new BigUint64Array(MAX_COUNT)];
    if (vulkan.vkEnumeratePhysicalDevices(instance[0], count, devices) < 0) return undefined;
    const device = devices.subarray(0, count[0]).find(canDraw);
    if (device === undefined) return undefined;
    const properties = Buffer.alloc(PROPERTIES_BYTES);
    vulkan.vkGetPhysicalDeviceProperties(device, properties);
    return (koffi.decode(properties, deviceProperties) as { deviceName: string }).deviceName;
  } finally {
    vulkan.vkDestroyInstance(instance[0], null);
  }
}
