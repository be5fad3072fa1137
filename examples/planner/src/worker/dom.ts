// Charts are built in a document, which a worker lacks. This is imported before they are.
import { DOMParser } from "linkedom/worker";

Object.assign(globalThis, { DOMParser });
