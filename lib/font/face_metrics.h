/* Reads a face's vertical metrics from the same tables as browsers do. */
#pragma once

#include "font/face.h"
#include "font/metrics.h"

/* Members that the face does not specify are set to 0. Returns false if the task fails. */
bool face_measure(Face *face, Task *task, const FaceInstance *instance, FontMetrics *metrics);
