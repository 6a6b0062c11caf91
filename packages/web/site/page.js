import "@fontsource/jost/latin-400.css";
import "@fontsource/jost/latin-500.css";
import "@fontsource/ibm-plex-mono/latin-400.css";
import "@fontsource/ibm-plex-mono/latin-600.css";
import "./styles/page.css";
import { openMachineRoom } from "../src/page/main.tsx";

openMachineRoom(document.body);
