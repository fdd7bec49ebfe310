#!/usr/bin/env node
// This file exists before the build does, so that an install can link it.
import "../dist/main.js";
