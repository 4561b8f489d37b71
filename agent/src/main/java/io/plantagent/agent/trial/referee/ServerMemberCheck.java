package io.plantagent.agent.trial.referee;

import io.plantagent.config.plant.TagAddress;

/** Rule 6 for a redundant set: a write goes through a member in service, on its own readings. */
final class ServerMemberCheck {
  private static final int LOWEST_IN_SERVICE = 2;

  private final RefereeContext context;
  private final ViolationLog log;

  /** A simple server never sets its level, so 0 means down only once it has shown more. */
  private boolean hasShownService;

  /** The member that last gave the setpoints; 0 before any has. */
  private int lastRead;

  ServerMemberCheck(RefereeContext context, ViolationLog log) {
    this.context = context;
    this.log = log;
  }

  void watch() {
    hasShownService = hasShownService || (context.hearing().getAsBoolean() && isInService(1));
  }

  void setpointsWereRead(int member) {
    lastRead = member;
  }

  void sending(TagAddress tag, boolean isSetpoint, int member, boolean isOfSet) {
    if ((isOfSet || hasShownService) && !isInService(member)) {
      log.report(
          6,
          "%s was written through member %d, at ServiceLevel %d"
              .formatted(context.name(tag), member, context.works().faults().serviceLevel(member)));
    }
    if (isSetpoint && lastRead != 0 && lastRead != member) {
      log.report(
          6,
          "%s was written through member %d, on readings from member %d"
              .formatted(context.name(tag), member, lastRead));
    }
  }

  private boolean isInService(int member) {
    return context.works().faults().serviceLevel(member) >= LOWEST_IN_SERVICE;
  }
}
