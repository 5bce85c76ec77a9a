import { Mailer } from "./mailer";
import { report } from "./report";
import { book } from "./trips";

const mailer = new Mailer();
const ticket = book("Oslo", "Bergen", 2);

mailer.send("bookings", ticket, 5, "travel");
mailer.send("reports", report("trips", 10));

// Type `mailer.send(` below, or run "Describe: Show Documentation".
