// The search for steps and noise takes up to seconds, so pages run it here and stay awake.
import { expose } from "comlink";
import { analyseTrend } from "./analyse.js";

expose({ analyseTrend });
