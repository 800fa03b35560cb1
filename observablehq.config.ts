// Observable Framework's settings, for the study that GNSS_VAPOR_STUDY names, or else for the example:
//   GNSS_VAPOR_STUDY=my-study npx observable preview
// `forStudy` puts data-loaders/ at data/ in the root, lays the study's notebook/ over both, and supplies the
// libraries from node_modules, so that nothing needs the network.
import { forStudy } from "./lib/cli/study-config.js";

const DROP = "<path d='M16 2C11 10 6 15 6 21a10 9 0 0 0 20 0c0-6-5-11-10-19z' fill='#2f7ed8'/>";
const ICON = `<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 32 32'>${DROP}</svg>`;

export default await forStudy({
  root: "src",
  output: "site",
  head: `<link rel="icon" href="data:image/svg+xml;base64,${btoa(ICON)}">
<script type="module" src="/components/shell.js"></script>`,
  style: "styles/site.css",
  // The default is a web font, and the site makes no outside request.
  globalStylesheets: [],
  // The pages draw their own navigation, in the reader's language.
  sidebar: false,
  toc: false,
  pager: false,
  footer: null,
  // Not every static host maps /trend to trend.html.
  preserveExtension: true,
});
