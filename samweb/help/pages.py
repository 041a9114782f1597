"""The pages under /help/. They need no login, so that they also help with logging in."""

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from samweb.help import manual


@login_not_required
@require_safe
def show(request: HttpRequest, path: str = "") -> HttpResponse:
    name = manual.files().get(path)
    if name is None and (name := manual.files().get(f"{path}/")):
        return redirect(manual.page(name).address)
    if name is None:
        raise Http404
    if name.endswith(".png"):
        return HttpResponse((manual.FOLDER / name).read_bytes(), content_type="image/png")
    context = {"page": manual.page(name), "contents": manual.contents()}
    return render(request, "help/page.html", context)
