import { render } from "preact";
import { Boundary } from "../views/parts.js";
import "../views/styles/index.css";
import { App } from "./app.js";
import "./app.css";

render(
  <Boundary>
    <App />
  </Boundary>,
  document.getElementById("page") ?? document.body,
);
