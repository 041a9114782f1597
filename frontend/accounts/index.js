import "./accounts.css";
import "./dialogs.js";
import "./forms.js";
import "./menus.js";
