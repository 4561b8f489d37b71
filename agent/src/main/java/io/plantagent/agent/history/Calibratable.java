package io.plantagent.agent.history;

/** A unit whose model can be fitted to a historian's export. */
public interface Calibratable {

  HistorianExport.Names calibrationColumns();

  CalibrationResult calibrate(HistorianExport export);
}
