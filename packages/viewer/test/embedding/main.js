import * as core from '@eyespace/core-as';
import { createViewer } from '@eyespace/viewer';
import '@eyespace/viewer/element';

Object.assign(globalThis, { ...core, createViewer });
