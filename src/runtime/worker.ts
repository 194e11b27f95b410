/** The entry of a pricing worker. */
import { expose } from 'comlink';
import { Runner } from './runner';
import { Slicer } from './slicer';

expose(new Runner(new Slicer()));
