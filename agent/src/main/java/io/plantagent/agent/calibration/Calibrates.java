package io.plantagent.agent.calibration;

import io.plantagent.agent.export.Export;

/** A unit whose model can be fitted to a historian's export. */
public interface Calibrates {

  Export.Names calibrationColumns();

  Calibration calibrate(Export export);
}
