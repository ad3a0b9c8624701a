using Graunt.Simulation.People;

namespace Graunt.Simulation.Engine;

/// <summary>Stops an event that would happen for ever, or until memory is full, long before it does.</summary>
internal sealed class StormWatch(Lives lives, long mostEvents)
{
    private const int EventsBetweenLooks = 1 << 18;
    private const int UsualEventsInLife = 20;
    private const int DatesAhead = 48;

    // People die, and the pace with them, so only a forecast well past the limit is believed.
    private const double Margin = 3;

    private const string Fix = "check its rate or waiting time, and that it makes its own when false";

    private double lastEventTime;
    private long eventsAtThatTime;
    private double lastLook = double.NaN;

    public void Before(LifeEvent own, int person, double now)
    {
        eventsAtThatTime = now == lastEventTime ? eventsAtThatTime + 1 : 1;
        lastEventTime = now;
        var mostAtOnce = 1000 + (10L * lives.Scenario.Population.Events.Count * lives.Count);
        if (eventsAtThatTime > mostAtOnce || lives.Events.Count >= mostEvents)
        {
            throw new ModelException($"{own.Name} happens without end, in {now:0.##}", Fix) { Subject = own, Fault = ModelFault.TooLarge };
        }

        if (lives.Events.Count % EventsBetweenLooks == 0)
        {
            LookAhead(own, person, now);
            lastLook = now;
        }
    }

    private void LookAhead(LifeEvent own, int person, double now)
    {
        if (lives.Events.Count < (long)UsualEventsInLife * lives.Count || !(now > lastLook))
        {
            return;
        }

        // The pace may belong to a season or a crisis, so it counts only for as long as this person's risk lasts.
        var risk = own.Rate is null ? own.When : own.Intensity;
        var at = lives.Describe(person, now, risk.Dependence);
        var left = lives.Scenario.Until - now;
        var present = risk.At(at);
        var lasting = Enumerable
            .Range(0, DatesAhead)
            .Average(i => Math.Min(1, risk.At(at with { Time = now + (left * (i + 0.618) / DatesAhead) }) / present));
        var perYear = EventsBetweenLooks / (now - lastLook);
        if (perYear * lasting * left > Margin * mostEvents)
        {
            throw new ModelException(
                $"{own.Name} happens so often that the run is heading for {Forecast.Rounded(perYear * lasting * left)} events, but memory holds about {Forecast.Rounded(mostEvents)}",
                Fix
            )
            {
                Subject = own,
                Fault = ModelFault.TooLarge,
            };
        }
    }
}
