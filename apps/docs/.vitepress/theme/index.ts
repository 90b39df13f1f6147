import type { Theme } from 'vitepress';
import DefaultTheme from 'vitepress/theme-without-fonts';
import { LiveFigure } from './live-figure.js';
import { ThreeExample } from './three-example.js';
import './style.css';

const theme: Theme = {
  extends: DefaultTheme,
  enhanceApp: ({ app }) =>
    void app.component('LiveFigure', LiveFigure).component('ThreeExample', ThreeExample),
};

export default theme;
