from django import template

from samweb.accounts.models import User
from samweb.reviews.inbox import items_of

register = template.Library()


@register.filter
def inbox_count(user: User) -> int:
    return items_of(user).count()
