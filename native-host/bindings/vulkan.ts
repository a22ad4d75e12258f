import { bind, enumeration, struct } from './bind.js';

export const vulkan = bind('libvulkan.so.1', {
  vkCreateInstance: ['int', 'pointer', 'pointer', 'pointer'],
  vkDestroyInstance: ['void', 'pointer', 'pointer'],
  vkEnumeratePhysicalDevices: ['int', 'pointer', 'pointer', 'pointer'],
  vkGetPhysicalDeviceProperties: ['void', 'pointer', 'pointer'],
  vkGetPhysicalDeviceQueueFamilyProperties: ['void', 'pointer', 'pointer', 'pointer'],
});

export const structureTypes = enumeration('VkStructureType', { 'instance-create-info': 1 });
export const queueFlags = enumeration('VkQueueFlagBits', { 'graphics-bit': 1 });

export const instanceCreateInfo = struct('VkInstanceCreateInfo', {
  sType: 'int',
  pNext: 'pointer',
  flags: 'uint',
  pApplicationInfo: 'pointer',
  enabledLayerCount: 'uint',
  ppEnabledLayerNames: 'pointer',
  enabledExtensionCount: 'uint',
  ppEnabledExtensionNames: 'pointer',
});

/** The first fields. The device's limits follow them. */
export const deviceProperties = struct('VkPhysicalDeviceProperties', {
  apiVersion: 'uint',
  driverVersion: 'uint',
  vendorID: 'uint',
  deviceID: 'uint',
  deviceType: 'int',
  deviceName: 'char[256]',
});
