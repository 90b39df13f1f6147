import { mat4 } from '@eyespace/core-as';
import { mat4 as glMat4 } from 'gl-matrix';
import twgl from 'twgl.js';

const eye = [1, 2, 5];
const target = [0, 0, 0];
const up = [0, 1, 0];
const view = mat4.lookAt(eye, target, up);

// gl-matrix gives the same matrix, but takes the destination first.
console.log(mat4.equals(view, glMat4.lookAt(glMat4.create(), eye, target, up), 1e-6)); // → true

// twgl gives the camera's own matrix, which has to be inverted.
console.log(mat4.equals(view, twgl.m4.inverse(twgl.m4.lookAt(eye, target, up)), 1e-6)); // → true
