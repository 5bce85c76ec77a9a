import { Mailer } from "./mailer";
import { report } from "./report";
import { fold } from "./text";
import { book } from "./trips";

const mailer = new Mailer();
const ticket = book("Oslo", "Bergen", 2);

mailer.send("bookings", ticket, 5, "travel");
mailer.send("reports", report("trips", 10));
mailer.send("notes", fold("Mind the gap.", { width: 40 }));

// Type `fold("a", {` or `mailer.send(` below, or run "Describe: Show Documentation".
