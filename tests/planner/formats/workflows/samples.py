"""One illustrative workflow in every format."""

import json

ARROWS = "Draft>In review, In review>Approved, In review>Rejected, In review>Draft"
_MOVES = [
    ("Draft", "Submit", "In review", "Clerk"),
    ("In review", "Approve", "Approved", "Manager"),
    ("In review", "Reject", "Rejected", "Manager"),
    ("In review", "Send back", "Draft", "Manager"),
]


def frappe(moves=_MOVES, **fields):
    statuses = dict.fromkeys(status for move in moves for status in (move[0], move[2]))
    keys = ("state", "action", "next_state", "allowed", "condition")
    return {
        "name": "Claim flow",
        "document_type": "Claim",
        "is_active": 1,
        "states": [{"state": status} for status in statuses],
        "transitions": [dict(zip(keys, move, strict=False)) for move in moves],
        **fields,
    }


SAMPLES = {
    "frappe": json.dumps([frappe()], indent=1),
    "table": "From,Action,To,Role\n" + "".join(",".join(move) + "\n" for move in _MOVES),
    "matrix": """Status,Submit,Approve,Reject,Send back
Draft,In review,,,
In review,,Approved,Rejected,Draft
""",
    "symfony": r"""framework:
  workflows:
    claim_flow:
      type: state_machine
      supports: [App\Entity\Claim]
      marking_store: {type: method, property: status}
      initial_marking: !php/const App\Claim::STATE_DRAFT
      places: [approved, rejected, draft, !php/const App\Claim::STATE_IN_REVIEW]
      transitions:
        !php/const App\Claim::TRANSITION_SUBMIT: {from: draft, to: in_review}
        approve: &review
          guard: "is_granted('ROLE_TEAM_LEAD') and subject.isSmall()"
          from: in_review
          to: approved
        reject: {<<: *review, to: rejected}
        send_back: {<<: *review, to: draft}
""",
    "winzou": """winzou_state_machine:
  claim_flow:
    class: %app.model.claim.class%
    property_path: status
    states: {draft: ~, in_review: ~, approved: ~, rejected: ~}
    transitions:
      submit: {from: [draft], to: in_review}
      approve: {from: [in_review], to: approved}
      reject: {from: [in_review], to: rejected}
      send_back: {from: [in_review], to: draft}
    callbacks:
      after:
        tell: {from: in_review, excluded_on: [send_back], do: ["@mailer", send]}
""",
    "spryker": """<?xml version="1.0"?>
<statemachine xmlns="spryker:oms-01">
  <process name="Claim" main="true">
    <states>
      <state name="draft"/><state name="in review"/><state name="approved"/><state name="rejected"/>
    </states>
    <events><event name="submit" command="Claim/Submit"/></events>
    <transitions>
      <transition><source>draft</source><target>in review</target><event>submit</event></transition>
      <transition condition="IsVague"><source>in review</source><target>draft</target></transition>
      <transition condition="IsGood" happy="true">
        <source>in review</source><target>approved</target>
      </transition>
      <transition><source>in review</source><target>rejected</target></transition>
    </transitions>
  </process>
</statemachine>
""",
    "jira": """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE workflow PUBLIC "-//OpenSymphony Group//DTD OSWorkflow 2.8//EN" "missing.dtd">
<workflow>
  <initial-actions>
    <action id="1" name="Create"><results><unconditional-result step="2"/></results></action>
  </initial-actions>
  <common-actions>
    <action id="2" name="Submit">
      <restrict-to><conditions><condition>
        <arg name="class.name">com.example.UserInGroupCondition</arg><arg name="group">clerks</arg>
      </condition></conditions></restrict-to>
      <results><unconditional-result step="1"/></results>
    </action>
  </common-actions>
  <steps>
    <step id="1" name="In review"><actions>
      <action id="3" name="Approve"><results><unconditional-result step="3"/></results></action>
      <action id="4" name="Reject"><results><unconditional-result step="4"/></results></action>
      <action id="5" name="Send back"><results><unconditional-result step="2"/></results></action>
      <action id="6" name="Comment"><results><unconditional-result step="-1"/></results></action>
    </actions></step>
    <step id="2" name="Draft"><actions><common-action id="2"/></actions></step>
    <step id="3" name="Approved"/>
    <step id="4" name="Rejected"/>
  </steps>
</workflow>
""",
    "mermaid": """---
title: Claim
---
stateDiagram-v2
    direction LR
    %% Draft --> Lost
    state "In review" as R
    state check <<choice>>
    classDef bad fill:#f00
    No : Rejected
    [*] --> Draft
    Draft-->R : Submit
    R --> check: Review
    check --> Approved: good
    check --> No:::bad : bad
    check --> Draft
    note right of R
        Draft --> Lost
    end note
    note left of Draft : Starts here
    Approved --> [*]
""",
    "plantuml": """@startuml
title Claim
skinparam state {
  BackgroundColor White
}
hide empty description
' Draft --> Lost
/' Draft
--> Lost '/
state R as "In\\nreview" #pink
R : entry / tell the manager
[*] -> Draft
Draft -down-> R : Submit [is complete] / lock
R -[#green]-> Approved : Approve
Rejected <-- R : Reject
R -u-> Draft : Send back
note "Draft --> Lost" as N
Approved --> [*]
@enduml
""",
}
