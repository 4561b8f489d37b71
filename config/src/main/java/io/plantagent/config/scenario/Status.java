package io.plantagent.config.scenario;

/** The OPC UA status codes that the simulator can give a tag or a write. */
public enum Status {
  GOOD("Good", 0),
  GOOD_COMPLETES_ASYNCHRONOUSLY("Good_CompletesAsynchronously", 0x002E),
  GOOD_CLAMPED("Good_Clamped", 0x0030),
  GOOD_LOCAL_OVERRIDE("Good_LocalOverride", 0x0096),
  UNCERTAIN("Uncertain", 0x4000),
  UNCERTAIN_LAST_USABLE_VALUE("Uncertain_LastUsableValue", 0x4090),
  UNCERTAIN_SUBSTITUTE_VALUE("Uncertain_SubstituteValue", 0x4091),
  UNCERTAIN_SENSOR_NOT_ACCURATE("Uncertain_SensorNotAccurate", 0x4093),
  BAD("Bad", 0x8000),
  BAD_TOO_MANY_OPERATIONS("Bad_TooManyOperations", 0x8010),
  BAD_USER_ACCESS_DENIED("Bad_UserAccessDenied", 0x801F),
  BAD_NO_COMMUNICATION("Bad_NoCommunication", 0x8031),
  BAD_WAITING_FOR_INITIAL_DATA("Bad_WaitingForInitialData", 0x8032),
  BAD_NODE_ID_UNKNOWN("Bad_NodeIdUnknown", 0x8034),
  BAD_NOT_READABLE("Bad_NotReadable", 0x803A),
  BAD_INDEX_RANGE_NO_DATA("Bad_IndexRangeNoData", 0x8037),
  BAD_NOT_WRITABLE("Bad_NotWritable", 0x803B),
  BAD_OUT_OF_RANGE("Bad_OutOfRange", 0x803C),
  BAD_WRITE_NOT_SUPPORTED("Bad_WriteNotSupported", 0x8073),
  BAD_TYPE_MISMATCH("Bad_TypeMismatch", 0x8074),
  BAD_DEVICE_FAILURE("Bad_DeviceFailure", 0x808B),
  BAD_SENSOR_FAILURE("Bad_SensorFailure", 0x808C),
  BAD_OUT_OF_SERVICE("Bad_OutOfService", 0x808D);

  private final String word;
  private final long code;

  Status(String word, long highHalf) {
    this.word = word;
    this.code = highHalf << 16;
  }

  /** The 32 bits on the wire. */
  public long code() {
    return code;
  }

  public boolean isBad() {
    return code >= BAD.code;
  }

  /** OPC UA's name for the status. */
  @Override
  public String toString() {
    return word;
  }
}
