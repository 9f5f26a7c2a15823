"""A footing to verify: its size, ground, actions, code, and any factors that replace the code's."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from fondxl.bearing.base import Embedment, Length, Width
from fondxl.bearing.methods import METHOD_NAMES
from fondxl.core.errors import InvalidInput
from fondxl.core.quantity import Quantity, check_fields
from fondxl.core.words import Choice
from fondxl.ground.profile import Profile
from fondxl.ground.soil import Cohesion, FrictionAngle, SaturatedWeight, UnitWeight, WaterDepth
from fondxl.insitu import soils
from fondxl.insitu.reductions import Distance, Slope
from fondxl.insitu.site import LayerEmbedment, refuse_deep_layer
from fondxl.verification.formats import CODES, FORMATS

MODELS = Choice(
    "Soil model",
    {"cphi": ["triaxial", "laboratory", "laboratoire", "c-φ"], **soils.TESTS.words},
)
METHODS = Choice(
    "Bearing-capacity method; the code's own if empty", METHOD_NAMES.words | soils.METHODS.words
)
FORMS = Choice(
    'Which pressure the "belgian" code divides by 3', {"net": ["nette"], "gross": ["brute"]}
)


class Action(NamedTuple):
    """Characteristic forces in kN and moments in kNm, about the centre of the base.

    V is downward. MB moves the load along B, and ML along L.
    """

    V: float = 0.0
    HB: float = 0.0
    HL: float = 0.0
    MB: float = 0.0
    ML: float = 0.0


def _factor(help: str) -> Quantity:
    return Quantity(f"{help}; the code's if empty", above=0, at_most=10)


def _share(help: str) -> Quantity:
    return Quantity(help, at_least=0, at_most=1)


@dataclass(frozen=True, kw_only=True)
class Factors:
    """Factors that replace the code's own, as a national annex may."""

    gamma_G: Annotated[float, _factor("Factor on unfavourable permanent actions")] | None = None
    gamma_G_fav: Annotated[float, _factor("Factor on favourable permanent actions")] | None = None
    gamma_Q: Annotated[float, _factor("Factor on variable actions")] | None = None
    gamma_G_A2: Annotated[float, _factor("gamma_G in combination DA1-2")] | None = None
    gamma_G_fav_A2: Annotated[float, _factor("gamma_G_fav in combination DA1-2")] | None = None
    gamma_Q_A2: Annotated[float, _factor("gamma_Q in combination DA1-2")] | None = None
    gamma_phi: Annotated[float, _factor("Factor on tan phi, in DA1 that of M2")] | None = None
    gamma_c: Annotated[float, _factor("Factor on c, in DA1 that of M2")] | None = None
    gamma_cu: Annotated[float, _factor("Factor on cu, in DA1 that of M2")] | None = None
    gamma_R: Annotated[float, _factor("Factor on bearing, ultimate or Belgian")] | None = None
    gamma_R_acc: Annotated[float, _factor("Factor on bearing, accidental")] | None = None
    gamma_R_sls: Annotated[float, _factor("Factor on bearing, in service")] | None = None
    gamma_Rd: Annotated[float, _factor("Model factor on the factored part of q")] | None = None
    gamma_Rh: Annotated[float, _factor("Factor on sliding, ultimate or Belgian")] | None = None
    gamma_Rh_acc: Annotated[float, _factor("Factor on sliding, accidental")] | None = None
    gamma_Rh_c: Annotated[float, _factor("Factor on cohesion in French sliding")] | None = None
    xi3: Annotated[float, _factor("Correlation factor on the mean of the soundings")] | None = None
    xi4: Annotated[float, _factor("Correlation factor on the weakest sounding")] | None = None
    ie_min: (
        Annotated[
            float,
            Quantity(
                "Least centring of the load, ultimate or Belgian; the code's if empty",
                above=0,
                below=1,
            ),
        ]
        | None
    ) = None
    psi0: Annotated[float, _share("Combination factor; the code's if empty")] | None = None
    psi1: Annotated[float, _share("Frequent share of a variable action")] = 0.5
    psi2: Annotated[float, _share("Quasi-permanent share of a variable action")] = 0.3
    model_factor: Annotated[float, Quantity("Further divides Rd", above=0, at_most=10)] = 1.0
    pressure: Annotated[str, FORMS] | None = None

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True, kw_only=True)
class FootingCase:
    """The actions leave out the footing, its backfill and the uplift, which are added to them."""

    code: Annotated[str, CODES]
    model: Annotated[str, MODELS] | None = None
    method: Annotated[str, METHODS] | None = None
    B: Width
    L: Length
    D: Embedment
    phi: FrictionAngle | None = None
    c: Cohesion = 0.0
    gamma: UnitWeight
    gamma_sat: SaturatedWeight | None = None
    water_depth: WaterDepth | None = None
    soil: soils.Soil | None = None
    behaviour: soils.Behaviour | None = None
    slope: Slope = 0.0
    distance: Distance = 0.0
    h: LayerEmbedment | None = None
    base_friction: (
        Annotated[
            float,
            Quantity(
                "Friction angle under the base; phi if empty", "degrees", at_least=0, at_most=50
            ),
        ]
        | None
    ) = None
    footing_weight: (
        Annotated[
            float,
            Quantity(
                "Weight of footing and backfill; that of the soil they replace if empty",
                "kN",
                at_least=0,
            ),
        ]
        | None
    ) = None
    permanent: Action
    variable: Sequence[Action] = ()
    accidental: Action | None = None
    soundings: Sequence[Profile] = ()
    factors: Factors = Factors()

    def __post_init__(self) -> None:
        check_fields(self)
        for name in ("variable", "soundings"):  # as tuples, so that a case can be hashed
            object.__setattr__(self, name, tuple(getattr(self, name)))
        refuse_deep_layer(self.h, self.D)  # under any model: a load labelled "H" would land in h
        actions = (self.permanent, *self.variable, self.accidental or Action())
        if self.L in (0, "strip") and any(action.ML for action in actions):
            raise InvalidInput("ML must be 0 on a strip footing, which has no length to turn along")

    @property
    def in_situ(self) -> bool:
        return self.model in soils.TESTS.words

    @property
    def undrained(self) -> bool:
        return bool(self.phi == 0 and (self.c > 0 or not self.in_situ))

    def bearing_method(self) -> str:
        """The method that the code, the model and `method` agree on."""
        format = FORMATS[self.code]
        if self.in_situ:
            own = format.insitu_method
            allowed = [own] if own else list(soils.METHODS.words)
        else:
            own, allowed = format.cphi_method, list(METHOD_NAMES.words)
        if (method := self.method or own) in allowed:
            return str(method)
        given = f'= "{method}" does not fit' if method else "is empty"
        raise InvalidInput(
            f'method {given}: code "{self.code}" with model "{self.model or "cphi"}" takes '
            + " or ".join(f'"{name}"' for name in allowed)
        )
