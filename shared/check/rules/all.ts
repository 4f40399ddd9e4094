// Written by `npm run build`, from this folder's files.
export * from './break-window.js';
export * from './breaks.js';
export * from './clock-windows.js';
export * from './consecutive-days.js';
export * from './forbidden-successions.js';
export * from './forward-rotation.js';
export * from './jobs-per-shift.js';
export * from './limits.js';
export * from './requests.js';
export * from './rest-hours.js';
export * from './rotation.js';
export * from './shift-hours.js';
export * from './shifts-on-end.js';
export * from './shifts.js';
export * from './stretch-hours.js';
export * from './weekly-rest.js';
export * from './whole-weekends.js';
