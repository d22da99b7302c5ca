"""The advice in an answer, as JSON: verdict, plan, risk, outlook, other uses and levers."""

from typing import NotRequired

from typing_extensions import TypedDict

from comparator.language import say
from offers.advice._plan.plan import Course, Plan
from offers.advice.decision import Decision
from offers.advice.doubts import Doubt
from offers.advice.outlook import Outlook
from offers.advice.price_to_beat import PriceToBeat
from offers.advice.usage import Usage
from offers.pricing.options import Lever


class FindingJson(TypedDict):
    key: str
    text: str
    amount: float


class DiagramJson(TypedDict):
    labels: list[str]
    values: list[float]
    levels: dict[str, float]
    stretches: dict[str, list[int]]


class LeverJson(TypedDict):
    key: str
    title: str
    findings: list[FindingJson]
    diagram: DiagramJson | None


class DoubtJson(TypedDict):
    key: str
    text: str
    amount: float | None
    offer: str | None
    scenario: str | None
    date: str | None
    annual: float | None


class PriceToBeatJson(TypedDict):
    against: str
    monthly_fee: float
    price: float
    price_of_the_best: float | None
    text: str


class CourseJson(TypedDict):
    id: str
    total: float | None
    low: NotRequired[float | None]  # these two for staying
    high: NotRequired[float | None]
    offer: NotRequired[str]  # these three for a switch
    name: NotRequired[str]
    starts: NotRequired[str]


class PlanJson(TypedDict):
    advice: str
    offer: str | None
    starts: str | None
    sign_by: str | None
    saving: float | None
    saving_at_least: float
    waiting_margin: float | None
    courses: list[CourseJson]


class VerdictJson(TypedDict):
    outcome: str
    sentence: str
    offer: str | None
    against: str | None
    saving: float | None
    months: int
    doubts: list[DoubtJson]
    rests_on: list[str]
    reasons: list[FindingJson]
    sureness: str | None
    steps: list[str]
    plan: PlanJson | None


class ScenarioJson(TypedDict):
    key: str
    label: str
    totals: dict[str, float]
    saving: float | None


class BreakEvenJson(TypedDict):
    index: str
    level: float
    cheaper_below: str
    cheaper_above: str


class OvertakeJson(TypedDict):
    month: str
    cheaper: str
    dearer: str


class OutlookJson(TypedDict):
    months: list[str]
    cumulative: dict[str, list[float]]
    terms_end: dict[str, str]
    overtakes: list[OvertakeJson]


class CrossoverJson(TypedDict):
    annual: float
    cheaper_below: str
    cheaper_above: str


class UsageJson(TypedDict):
    annual: list[float]
    totals: dict[str, list[float]]
    crossovers: list[CrossoverJson]
    limits: dict[str, list[float]]
    scope: str


class AdviceJson(TypedDict):
    verdict: VerdictJson
    price_to_beat: PriceToBeatJson | None
    scenarios: list[ScenarioJson]
    break_even: list[BreakEvenJson]
    outlook: OutlookJson
    usage: UsageJson


def advice_json(decision: Decision) -> AdviceJson:
    risk = decision.risk
    return {
        "verdict": verdict_json(decision),
        "price_to_beat": _price_to_beat(decision.price_to_beat),
        "scenarios": [
            {
                "key": scenario.key,
                "label": say(scenario.label),
                "totals": {offer_id: totals[position] for offer_id, totals in risk.totals.items()},
                "saving": decision.saving_in(contest),
            }
            for position, (scenario, contest) in enumerate(decision.in_scenarios)
        ],
        "break_even": [
            {
                "index": decision.comparison.household.commodity.index_name,
                "level": found.level,
                "cheaper_below": found.cheaper_below.offer.id,
                "cheaper_above": found.cheaper_above.offer.id,
            }
            for found in decision.break_evens
        ],
        "outlook": _outlook(decision.outlook),
        "usage": _usage(decision.usage),
    }


def lever_json(lever: Lever) -> LeverJson:
    diagram: DiagramJson | None = None
    if lever.diagram:
        diagram = {
            "labels": [say(label) for label in lever.diagram.labels],
            "values": [round(value, 4) for value in lever.diagram.values],
            "levels": {say(name): level for name, level in lever.diagram.levels},
            "stretches": {say(name): list(positions) for name, positions in lever.diagram.stretches},
        }
    return {
        "key": lever.key,
        "title": say(lever.title),
        "findings": [
            {"key": f.key, "text": say(f.text), "amount": round(f.amount, 2)} for f in lever.findings
        ],
        "diagram": diagram,
    }


def verdict_json(decision: Decision) -> VerdictJson:
    verdict = decision.verdict
    sureness = decision.risk.sureness(verdict)
    return {
        "outcome": verdict.outcome,
        "sentence": say(verdict.sentence),
        "offer": verdict.pick.offer.id if verdict.pick else None,
        "against": verdict.against.offer.id if verdict.against else None,
        "saving": verdict.saving,
        "months": verdict.known_months or decision.comparison.household.months,
        "doubts": [_doubt(doubt) for doubt in decision.doubts],
        "rests_on": [condition.key for condition in verdict.rests_on],
        "reasons": [{"key": r.key, "text": say(r.text), "amount": r.saving} for r in verdict.reasons],
        "sureness": say(sureness) if sureness else None,
        "steps": [say(step) for step in verdict.steps],
        "plan": _plan(decision.plan) if decision.plan else None,
    }


def _plan(plan: Plan) -> PlanJson:
    return {
        "advice": plan.advice,
        "offer": plan.offer.offer.id if plan.offer else None,
        "starts": f"{plan.starts:%Y-%m}" if plan.starts else None,
        "sign_by": plan.sign_by.isoformat() if plan.sign_by else None,
        "saving": plan.saving,
        "saving_at_least": plan.saving_at_least,
        "waiting_margin": plan.waiting_margin,
        "courses": [_course(course) for course in plan.courses],
    }


def _course(course: Course) -> CourseJson:
    if course.offer is None:
        return {"id": course.id, "total": course.total, "low": course.low, "high": course.high}
    offer = course.offer.offer
    return {
        "id": course.id,
        "offer": offer.id,
        "name": say(offer.title),
        "starts": f"{course.starts:%Y-%m}",
        "total": course.total,
    }


def _doubt(doubt: Doubt) -> DoubtJson:
    return {
        "key": doubt.key,
        "text": say(doubt.text),
        "amount": doubt.amount,
        "offer": doubt.offer.offer.id if doubt.offer else None,
        "scenario": doubt.scenario,
        "date": doubt.day.isoformat() if doubt.day else None,
        "annual": doubt.annual,
    }


def _price_to_beat(found: PriceToBeat | None) -> PriceToBeatJson | None:
    if found is None:
        return None
    return {
        "against": found.against.offer.id,
        "monthly_fee": found.monthly_fee,
        "price": found.price,
        "price_of_the_best": found._best,
        "text": say(found.text),
    }


def _outlook(outlook: Outlook) -> OutlookJson:
    months = [f"{month:%Y-%m}" for month in outlook.months]
    return {
        "months": months,
        "cumulative": {course.estimate.offer.id: list(course.cumulative) for course in outlook.courses},
        "terms_end": {
            course.estimate.offer.id: months[course.terms_end_after - 1]
            for course in outlook.courses
            if course.terms_end_after
        },
        "overtakes": [
            {
                "month": f"{found.month:%Y-%m}",
                "cheaper": found.cheaper.offer.id,
                "dearer": found.dearer.offer.id,
            }
            for found in outlook.overtakes
        ],
    }


def _usage(usage: Usage) -> UsageJson:
    return {
        "annual": list(usage.annual),
        "totals": {offer_id: list(totals) for offer_id, totals in usage.totals.items()},
        "crossovers": [
            {
                "annual": found.annual,
                "cheaper_below": found.cheaper_below.offer.id,
                "cheaper_above": found.cheaper_above.offer.id,
            }
            for found in usage.crossovers
        ],
        "limits": {offer_id: list(limits) for offer_id, limits in usage.limits.items()},
        "scope": say(usage.scope) if usage.scope else "",
    }
