package io.plantagent.agent.kind.sinter;

import java.util.List;

/**
 * The details of an answer that proves that there is no blend. The components' names are the
 * JSON's.
 *
 * @param relaxation the least change that lets a blend through; its parts are needed together
 * @param alternatives other changes, each enough alone
 */
record ConflictDetails(
    List<ReportedLimit> conflict,
    List<ReportedLimit> relaxation,
    List<ReportedLimit> alternatives) {}
