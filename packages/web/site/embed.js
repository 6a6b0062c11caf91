import { defineElement } from "../src/element.tsx";
import styles from "./styles/element.css?inline";

defineElement(new URL(/* @vite-ignore */ ".", import.meta.url), styles);
