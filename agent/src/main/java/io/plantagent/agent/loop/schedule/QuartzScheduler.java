package io.plantagent.agent.loop.schedule;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.config.text.TextFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobExecutionContext;
import org.quartz.JobKey;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.SimpleScheduleBuilder;
import org.quartz.TriggerBuilder;
import org.quartz.TriggerKey;
import org.quartz.impl.DirectSchedulerFactory;
import org.quartz.simpl.RAMJobStore;
import org.quartz.simpl.SimpleThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Rings timetables with Quartz. Quartz waits on the wall clock, and a backward step would pause
 * every trigger; so each trigger is for one firing, and all are set again when the clock jumps.
 */
public final class QuartzScheduler implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(QuartzScheduler.class);

  private final Scheduler quartz;
  private final Map<JobKey, Alarm> alarms = new ConcurrentHashMap<>();
  private final ScheduledExecutorService watch =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("clock-watch"));
  private final Future<?> watching;

  public QuartzScheduler(Clocks clocks) {
    String name = "schedules-" + UUID.randomUUID();
    SimpleThreadPool pool = new SimpleThreadPool(1, Thread.NORM_PRIORITY);
    pool.setMakeThreadsDaemons(true);
    try {
      DirectSchedulerFactory.getInstance().createScheduler(name, name, pool, new RAMJobStore());
      quartz = DirectSchedulerFactory.getInstance().getScheduler(name);
      quartz.setJobFactory(
          (fired, scheduler) ->
              Objects.<Job>requireNonNullElse(
                  alarms.get(fired.getJobDetail().getKey()), removed -> {}));
      quartz.start();
    } catch (SchedulerException e) {
      throw new IllegalStateException("Quartz did not start", e);
    }
    ClockJumpDetector steps = new ClockJumpDetector(clocks);
    watching =
        watch.scheduleWithFixedDelay(
            () -> steps.step().ifPresent(this::afterStep), 500, 500, TimeUnit.MILLISECONDS);
  }

  /** Runs {@code action}, which must not block, at each of the timetable's firings. */
  public void add(String name, ScheduleTimer scheduleTimer, Runnable action) {
    Alarm alarm = new Alarm(JobKey.jobKey(name), scheduleTimer, action);
    alarms.put(alarm.job, alarm);
    try {
      quartz.addJob(
          JobBuilder.newJob(Alarm.class).withIdentity(alarm.job).storeDurably().build(), false);
    } catch (SchedulerException e) {
      throw new IllegalStateException("Quartz refused the schedule of " + name, e);
    }
    alarm.ringAndSet();
  }

  /** Its action is not run once this has returned. */
  public void remove(String name) {
    Alarm alarm = alarms.remove(JobKey.jobKey(name));
    if (alarm != null) {
      alarm.cancel();
    }
  }

  private void afterStep(Duration step) {
    LOG.warn(
        "The wall clock stepped by {} s. The schedules carry on.",
        TextFormat.number(step.toMillis() / 1e3));
    alarms.values().forEach(Alarm::ringAndSet);
  }

  @Override
  public void close() {
    watching.cancel(false);
    watch.shutdown();
    try {
      quartz.shutdown(false);
    } catch (SchedulerException e) {
      LOG.warn("Quartz did not stop cleanly", e);
    }
  }

  private final class Alarm implements Job {
    private final JobKey job;
    private final ScheduleTimer scheduleTimer;
    private final Runnable action;
    private long triggers;
    private boolean cancelled;

    Alarm(JobKey job, ScheduleTimer scheduleTimer, Runnable action) {
      this.job = job;
      this.scheduleTimer = scheduleTimer;
      this.action = action;
    }

    @Override
    public void execute(JobExecutionContext context) {
      ringAndSet();
    }

    synchronized void cancel() {
      cancelled = true;
      try {
        quartz.deleteJob(job);
      } catch (SchedulerException e) {
        LOG.warn("The schedule of {} could not be removed", job.getName(), e);
      }
    }

    synchronized void ringAndSet() {
      if (cancelled) {
        return;
      }
      if (scheduleTimer.take()) {
        action.run();
      }
      try {
        quartz.unscheduleJob(triggerKey());
        triggers++;
        Optional<Duration> wait = scheduleTimer.untilNext();
        if (wait.isPresent()) {
          // Late or not, Quartz must call: the timetable decides whether the firing still counts.
          quartz.scheduleJob(
              TriggerBuilder.newTrigger()
                  .forJob(job)
                  .withIdentity(triggerKey())
                  .startAt(Date.from(Instant.now().plus(wait.get()).plusMillis(3)))
                  .withSchedule(
                      SimpleScheduleBuilder.simpleSchedule()
                          .withMisfireHandlingInstructionFireNow())
                  .build());
        }
      } catch (SchedulerException e) {
        if (!watch.isShutdown()) {
          LOG.error("The schedule of {} could not be set", job.getName(), e);
        }
      }
    }

    private TriggerKey triggerKey() {
      return TriggerKey.triggerKey(Long.toString(triggers), job.getName());
    }
  }
}
