// The script of a report: shows the result that is embedded in its page.

import { render } from "preact";
import { Catalogue } from "./data/catalogue.js";
import { type Embedded, listingIn } from "./data/embedded.js";
import { Explorer } from "./explorer.js";
import { Empty, TopBar } from "./parts.js";
import "./styles/index.css";

const text = document.getElementById("result")?.textContent;
const embedded = text ? (JSON.parse(text) as Embedded) : undefined;
if (embedded) document.title = `${embedded.title} · hyperclust report`;
render(
  <>
    <TopBar>
      <span class="quiet">Report</span>
    </TopBar>
    <main>
      {embedded ? (
        <Explorer title={embedded.title} overview={embedded.overview} catalogue={new Catalogue(listingIn(embedded))} />
      ) : (
        <Empty title="This report holds no result">Make one with hyperclust report RESULT_DIR.</Empty>
      )}
    </main>
  </>,
  document.body.appendChild(Object.assign(document.createElement("div"), { id: "page" })),
);
