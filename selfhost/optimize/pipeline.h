// The pipeline: which passes run in which order, and the options that let one watch them.
#pragma once

#include "optimize/optimizer.h"
#include "optimize/support/editor.h"

typedef enum {
  STAGE_EARLY,  // On each function as it arrives, so that it is small while it waits.
  STAGE_MIDDLE, // Once the unit is complete, on callees before their callers.
  STAGE_LATE,   // On each function that is still needed, just before it is handed on.
} Stage;

typedef struct Pipeline Pipeline;

Pipeline *create_pipeline(const OptimizerOptions *options);
void run_stage(Pipeline *pipeline, Editor *editor, Stage stage);

// Prints the times if that was asked for, and frees the pipeline.
void finish_pipeline(Pipeline *pipeline);
