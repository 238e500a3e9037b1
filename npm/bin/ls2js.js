#!/usr/bin/env node
import { runCommand } from "../node/command.js";

runCommand("ls2js");
